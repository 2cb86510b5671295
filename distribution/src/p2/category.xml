<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="quadrix" label="Quadrix"/>
  <feature id="org.quadrix" version="0.0.0">
    <category name="quadrix"/>
  </feature>
  <feature id="org.quadrix.commands" version="0.0.0">
    <category name="quadrix"/>
  </feature>
</site>
