<?xml version="1.0" encoding="utf-8"?>
<!-- For the SARIF validator. This rule would look up each URI on the network. -->
<Properties>
  <Properties Key="SARIF2006.UrisShouldBeReachable.Options">
    <Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState" />
  </Properties>
</Properties>
