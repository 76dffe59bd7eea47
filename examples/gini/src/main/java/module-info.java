module example.gini {
    requires org.chibar.core;

    provides org.chibar.core.plugin.Parameterization with
            example.gini.Gini;
}
