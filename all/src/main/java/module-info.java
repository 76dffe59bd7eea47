/** All of chibar's library in one dependency. */
module org.chibar.all {
    requires transitive org.chibar.inference;
    requires transitive org.chibar.io;
    requires transitive org.chibar.parameterizations;
    requires transitive org.chibar.plugins.latentclass;
    requires transitive org.chibar.plugins.compare;
    requires transitive org.chibar.plugins.scale;
    requires transitive org.chibar.plugins.doses;
}
