module example.umbrella {
    requires org.chibar.core;

    provides org.chibar.core.plugin.Parameterization with
            example.umbrella.Umbrella;
}
