@echo off
rem Runs a Quadrix command on Windows, from a distribution or from a checkout, which it builds on first use.
rem docs/command-line.md describes JAVA_HOME, JAVA_OPTS, QUADRIX_CACHE and QUADRIX_RUNTIME.
setlocal DisableDelayedExpansion

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%java%" goto no_java
if not defined JAVA_HOME where /q java || goto no_java

set "runtime=%~dp0."
if exist "%~dp0pom.xml" set "runtime=%~dp0plugin.host\target\runtime"
if defined QUADRIX_RUNTIME set "runtime=%QUADRIX_RUNTIME%"
if exist "%runtime%\bundles\plugin.host.jar" goto start
if defined QUADRIX_RUNTIME goto no_runtime
if not exist "%~dp0pom.xml" goto no_runtime

>&2 echo quadrix: building, which the first run needs ...
pushd "%~dp0"
call mvn -B -q -Dquick package <nul >&2
popd
if not exist "%runtime%\bundles\plugin.host.jar" goto no_runtime

:start
set "cache=%LOCALAPPDATA%\quadrix"
if defined QUADRIX_CACHE set "cache=%QUADRIX_CACHE%"

rem Java lets a later option override an earlier one, but refuses two collectors.
set "collector=-XX:+UseSerialGC -XX:NewRatio=16"
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul && set "collector="

"%java%" "@%runtime%\lib\jvm.options" %collector% "-Dquadrix.cache=%cache%\." %JAVA_OPTS% ^
    -cp "%runtime%\lib\org.apache.felix.framework.jar;%runtime%\bundles\plugin.host.jar" ^
    org.quadrix.host.launch.Launcher "%runtime%\bundles" %*
exit /b %errorlevel%

:no_java
>&2 echo quadrix: Java 17 or later is needed: put java on the PATH, or set JAVA_HOME to its folder.
exit /b 1

:no_runtime
>&2 echo quadrix: there is no bundles\plugin.host.jar in "%runtime%".
exit /b 1
