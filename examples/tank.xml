<?xml version="1.0"?>
<!-- The overfill protection of a tank, in the Open-PSA Model Exchange Format. Times are in hours. -->
<opsa-mef>
  <define-fault-tree name="tank">
    <define-gate name="unprotected">
      <label>A high level would not stop the inflow</label>
      <or>
        <gate name="blind"/>
        <basic-event name="logic"/>
        <and>
          <basic-event name="valve"/>
          <or><basic-event name="operator"/><house-event name="unmanned"/></or>
        </and>
      </or>
    </define-gate>
    <define-gate name="blind">
      <label>Two of the three level sensors have failed</label>
      <atleast min="2">
        <basic-event name="sensor1"/>
        <basic-event name="sensor2"/>
        <basic-event name="sensor3"/>
      </atleast>
    </define-gate>
  </define-fault-tree>

  <define-CCF-group name="sensors" model="beta-factor">
    <members>
      <basic-event name="sensor1"/>
      <basic-event name="sensor2"/>
      <basic-event name="sensor3"/>
    </members>
    <distribution><float value="0.01"/></distribution>
    <factor><float value="0.05"/></factor>
  </define-CCF-group>

  <model-data>
    <define-house-event name="unmanned"><constant value="false"/></define-house-event>
    <define-parameter name="valve_rate" unit="hours-1"><float value="2e-6"/></define-parameter>
    <define-basic-event name="valve">
      <exponential><parameter name="valve_rate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="logic">
      <label>Tests itself, and is repaired in 8 hours</label>
      <GLM><float value="0"/><float value="1e-5"/><float value="0.125"/><system-mission-time/></GLM>
    </define-basic-event>
    <define-basic-event name="operator"><float value="0.1"/></define-basic-event>
  </model-data>
</opsa-mef>
