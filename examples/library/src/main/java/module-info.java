module example.library {
    requires org.chibar.all;
}
