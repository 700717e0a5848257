<component name="ProjectRunConfigurationManager">
  <configuration default="false" name="HowOften" type="Application" factoryName="Application" folderName="Experiments">
    <option name="MAIN_CLASS_NAME" value="io.hopsim.experiments.HowOften" />
    <option name="WORKING_DIRECTORY" value="$PROJECT_DIR$" />
    <module name="sim-experiments" />
    <method v="2">
      <option name="Make" enabled="true" />
    </method>
  </configuration>
</component>
