@echo off
rem Runs chibar from the jars in ..\lib.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo error: Java was not found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
  exit /b 2
)
"%JAVA%" %JAVA_OPTS% -Xlog:all=off:stdout -XX:+DisplayVMOutputToStderr -cp "%~dp0..\lib\*" org.chibar.cli.Main %*
exit /b %ERRORLEVEL%
