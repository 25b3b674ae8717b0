<?xml version="1.0"?>
<oem id="CCSDS_OEM_VERS" version="2.0"><body><segment>
<metadata><OBJECT_NAME>Halo relay</OBJECT_NAME><CENTER_NAME>MOON</CENTER_NAME><REF_FRAME>ICRF</REF_FRAME><TIME_SYSTEM>TDB</TIME_SYSTEM></metadata>
<data>
<stateVector><EPOCH>2026-01-01T00:00:00</EPOCH><X units="km">70000</X><Y>0</Y><Z>0</Z><X_DOT>0</X_DOT><Y_DOT>0.1</Y_DOT><Z_DOT>0</Z_DOT></stateVector>
<stateVector><EPOCH>2026-01-01T03:00:00</EPOCH><X units="km">69990</X><Y>1080</Y><Z>0</Z><X_DOT>-0.002</X_DOT><Y_DOT>0.1</Y_DOT><Z_DOT>0</Z_DOT></stateVector>
</data></segment></body></oem>
