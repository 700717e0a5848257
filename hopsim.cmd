@echo off
rem Runs hopsim from an unpacked distribution, or from a checkout, which it builds the first time.
rem JAVA_OPTS goes to the JVM, and HOPSIM_CLASSPATH adds your own classes.
setlocal
set "jar=%~dp0lib\hopsim.jar"
if exist "%~dp0pom.xml" set "jar=%~dp0sim-experiments\target\hopsim.jar"
if exist "%jar%" goto run
call mvn -B -q -Dquick -Dmaven.test.skip -f "%~dp0pom.xml" -pl sim-experiments -am package 1>&2
if errorlevel 1 exit /b 1

:run
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if defined HOPSIM_CLASSPATH set "jar=%jar%;%HOPSIM_CLASSPATH%"
set "collector=-XX:+UseSerialGC -Xms64m -Xmn32m -XX:MinHeapFreeRatio=15"
set JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "collector="
rem As in the other launcher, these keep the optimising compiler from taking a third of a short run.
set "compiler=-XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=400000"
"%java%" %collector% %compiler% -XX:MaxRAMPercentage=50 -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%jar%" io.hopsim.cli.Main %*
exit /b %errorlevel%
