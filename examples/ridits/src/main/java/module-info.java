module example.ridits {
    requires transitive org.chibar.core;

    exports example.ridits;

    provides org.chibar.core.plugin.AnalysisProvider with
            example.ridits.Ridits;
}
