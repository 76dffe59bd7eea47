module example.pipeline {
    requires org.chibar.core;
}
