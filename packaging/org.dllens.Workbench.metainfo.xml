<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.dllens.Workbench</id>
  <name>DLLens Workbench</name>
  <summary>Find bugs in TensorFlow and PyTorch</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      DLLens Workbench pairs an API with a counterpart, the same function built from another library. It solves the path
      constraints of both for inputs, runs both in a sandbox, and shrinks, referees and ranks what differs.
    </p>
    <p>It ships with counterparts for most numerical APIs, and needs no API key and no GPU.</p>
  </description>
  <launchable type="desktop-id">dllens-workbench.desktop</launchable>
  <provides>
    <binary>dllens</binary>
    <binary>dllens-workbench</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
