#@ format 1
#@ label direction=string
#@ label header=string
#@ label aclname=string
#@ label flags=string
#@ label identity=string
#@ label detail=string

# Cisco ASA and FTD: connections that are built, torn down or denied, and address translations.
#
# Each message stands twice. After a syslog header, its id is the program, so `appname` holds it.
# After any other header, or none, `header` holds what came first and `msgid` holds the id.
#
# `src` is the side that opened the connection. A teardown does not say which side that was, so
# there `src` is the side named first. `detail` holds whatever else a release or a setting adds,
# and `identity` the user in parentheses, if the firewall knows one.

%msgtime% %apphost% %appname% : %action% %direction% %protocol% connection %sessionid% for %iniface% : %srcip% / %srcport% ( %srcipnat% / %srcportnat% ) %identity::*% to %outiface% : %dstip% / %dstport% ( %dstipnat% / %dstportnat% ) %detail:-%
# Mar  5 10:44:10 fw1 %ASA-6-302013: Built inbound TCP connection 4711 for outside:198.51.100.7/50412 (198.51.100.7/50412) to dmz:10.0.1.5/443 (203.0.113.5/443)
#@ when action=Built direction=inbound

%header::*% \% %msgid% : %action% %direction% %protocol% connection %sessionid% for %iniface% : %srcip% / %srcport% ( %srcipnat% / %srcportnat% ) %identity::*% to %outiface% : %dstip% / %dstport% ( %dstipnat% / %dstportnat% ) %detail:-%
# <166>Mar 05 2025 10:44:10: %ASA-6-302013: Built inbound TCP connection 4711 for outside:198.51.100.7/50412 (198.51.100.7/50412) to dmz:10.0.1.5/443 (203.0.113.5/443)
#@ when action=Built direction=inbound

%msgtime% %apphost% %appname% : %action% %direction% %protocol% connection %sessionid% for %outiface% : %dstip% / %dstport% ( %dstipnat% / %dstportnat% ) %identity::*% to %iniface% : %srcip% / %srcport% ( %srcipnat% / %srcportnat% ) %detail:-%
# Mar  5 10:44:11 fw1 %ASA-6-302015: Built outbound UDP connection 4712 for outside:192.0.2.53/53 (192.0.2.53/53) to inside:10.0.0.8/61022 (203.0.113.2/61022)
#@ when action=Built direction=outbound

%header::*% \% %msgid% : %action% %direction% %protocol% connection %sessionid% for %outiface% : %dstip% / %dstport% ( %dstipnat% / %dstportnat% ) %identity::*% to %iniface% : %srcip% / %srcport% ( %srcipnat% / %srcportnat% ) %detail:-%
# Mar 05 2025 10:44:11 fw1 : %ASA-6-302015: Built outbound UDP connection 4712 for outside:192.0.2.53/53 (192.0.2.53/53) to inside:10.0.0.8/61022 (203.0.113.2/61022)
#@ when action=Built direction=outbound

%msgtime% %apphost% %appname% : %action% %protocol% connection %sessionid% for %iniface% : %srcip% / %srcport% %identity::*% to %outiface% : %dstip% / %dstport% %detail::*% duration %duration:notspace% bytes %bytessent% %reason:-%
# Mar  5 10:44:12 fw1 %ASA-6-302014: Teardown TCP connection 4711 for outside:198.51.100.7/50412 to dmz:10.0.1.5/443 duration 0:01:07 bytes 18230 TCP FINs from dmz
#@ when action=Teardown

%header::*% \% %msgid% : %action% %protocol% connection %sessionid% for %iniface% : %srcip% / %srcport% %identity::*% to %outiface% : %dstip% / %dstport% %detail::*% duration %duration:notspace% bytes %bytessent% %reason:-%
# %ASA-6-302014: Teardown TCP connection 4711 for outside:198.51.100.7/50412 to dmz:10.0.1.5/443 duration 0:01:07 bytes 18230 TCP FINs from dmz
#@ when action=Teardown

%msgtime% %apphost% %appname% : %action% %direction% %protocol% connection for faddr %srcip% / %integer% %identity::*% gaddr %dstipnat% / %integer% laddr %dstip% / %integer% %detail:-%
# Mar  5 10:44:13 fw1 %ASA-6-302020: Built inbound ICMP connection for faddr 198.51.100.7/311 gaddr 203.0.113.5/0 laddr 10.0.1.5/0 type 8 code 0
#@ when action=Built direction=inbound

%header::*% \% %msgid% : %action% %direction% %protocol% connection for faddr %srcip% / %integer% %identity::*% gaddr %dstipnat% / %integer% laddr %dstip% / %integer% %detail:-%
# <166>Mar 05 2025 10:44:13: %ASA-6-302020: Built inbound ICMP connection for faddr 198.51.100.7/311 gaddr 203.0.113.5/0 laddr 10.0.1.5/0 type 8 code 0
#@ when action=Built direction=inbound

%msgtime% %apphost% %appname% : %action% %direction% %protocol% connection for faddr %dstip% / %integer% %identity::*% gaddr %srcipnat% / %integer% laddr %srcip% / %integer% %detail:-%
# Mar  5 10:44:14 fw1 %ASA-6-302020: Built outbound ICMP connection for faddr 192.0.2.9/0 gaddr 203.0.113.2/77 laddr 10.0.0.8/77
#@ when action=Built direction=outbound

%header::*% \% %msgid% : %action% %direction% %protocol% connection for faddr %dstip% / %integer% %identity::*% gaddr %srcipnat% / %integer% laddr %srcip% / %integer% %detail:-%
# Mar 05 2025 10:44:14 fw1 : %ASA-6-302020: Built outbound ICMP connection for faddr 192.0.2.9/0 gaddr 203.0.113.2/77 laddr 10.0.0.8/77
#@ when action=Built direction=outbound

%msgtime% %apphost% %appname% : %action% %protocol% connection for faddr %srcip% / %integer% %identity::*% gaddr %dstipnat% / %integer% laddr %dstip% / %integer% %detail:-%
# Mar  5 10:44:15 fw1 %ASA-6-302021: Teardown ICMP connection for faddr 198.51.100.7/311 gaddr 203.0.113.5/0 laddr 10.0.1.5/0 type 8 code 0
#@ when action=Teardown

%header::*% \% %msgid% : %action% %protocol% connection for faddr %srcip% / %integer% %identity::*% gaddr %dstipnat% / %integer% laddr %dstip% / %integer% %detail:-%
# %ASA-6-302021: Teardown ICMP connection for faddr 198.51.100.7/311 gaddr 203.0.113.5/0 laddr 10.0.1.5/0 type 8 code 0
#@ when action=Teardown

%msgtime% %apphost% %appname% : %action% %method% %protocol% translation from %iniface% : %srcip% / %srcport% %identity::*% to %outiface% : %srcipnat% / %srcportnat% %detail:-%
# Mar  5 10:44:16 fw1 %ASA-6-305011: Built dynamic TCP translation from inside:10.0.0.8/49822 to outside:203.0.113.2/49822
#@ when action=Built|Teardown

%header::*% \% %msgid% : %action% %method% %protocol% translation from %iniface% : %srcip% / %srcport% %identity::*% to %outiface% : %srcipnat% / %srcportnat% %detail:-%
# <166>Mar 05 2025 10:44:16: %ASA-6-305011: Built dynamic TCP translation from inside:10.0.0.8/49822 to outside:203.0.113.2/49822
#@ when action=Built|Teardown

%msgtime% %apphost% %appname% : %action% %protocol% src %iniface% : %srcip% / %srcport% %identity::*% dst %outiface% : %dstip% / %dstport% %identity::*% by access-group " %aclname:notspace% " %detail:-%
# Mar  5 10:44:17 fw1 %ASA-4-106023: Deny tcp src outside:198.51.100.7/40100 dst dmz:10.0.1.5/23 by access-group "outside_in" [0x0, 0x0]
#@ when action=Deny

%header::*% \% %msgid% : %action% %protocol% src %iniface% : %srcip% / %srcport% %identity::*% dst %outiface% : %dstip% / %dstport% %identity::*% by access-group " %aclname:notspace% " %detail:-%
# Mar 05 2025 10:44:17 fw1 : %ASA-4-106023: Deny tcp src outside:198.51.100.7/40100 dst dmz:10.0.1.5/23 by access-group "outside_in" [0x0, 0x0]
#@ when action=Deny

%msgtime% %apphost% %appname% : %action% %protocol% src %iniface% : %srcip% dst %outiface% : %dstip% ( type %integer% , code %integer% ) by access-group " %aclname:notspace% " %detail:-%
# Mar  5 10:44:18 fw1 %ASA-4-106023: Deny icmp src outside:198.51.100.7 dst dmz:10.0.1.5 (type 8, code 0) by access-group "outside_in" [0x0, 0x0]
#@ when action=Deny

%header::*% \% %msgid% : %action% %protocol% src %iniface% : %srcip% dst %outiface% : %dstip% ( type %integer% , code %integer% ) by access-group " %aclname:notspace% " %detail:-%
# %ASA-4-106023: Deny icmp src outside:198.51.100.7 dst dmz:10.0.1.5 (type 8, code 0) by access-group "outside_in" [0x0, 0x0]
#@ when action=Deny

%msgtime% %apphost% %appname% : %action% %protocol% ( %reason::+% ) from %srcip% / %srcport% to %dstip% / %dstport% flags %flags::*% on interface %iniface%
# Mar  5 10:44:19 fw1 %ASA-6-106015: Deny TCP (no connection) from 198.51.100.7/443 to 203.0.113.2/49822 flags FIN ACK on interface outside
#@ when action=Deny

%header::*% \% %msgid% : %action% %protocol% ( %reason::+% ) from %srcip% / %srcport% to %dstip% / %dstport% flags %flags::*% on interface %iniface%
# <166>Mar 05 2025 10:44:19: %ASA-6-106015: Deny TCP (no connection) from 198.51.100.7/443 to 203.0.113.2/49822 flags FIN ACK on interface outside
#@ when action=Deny

%msgtime% %apphost% %appname% : %direction% %protocol% connection %action% from %srcip% / %srcport% to %dstip% / %dstport% flags %flags::*% on interface %iniface%
# Mar  5 10:44:20 fw1 %ASA-2-106001: Inbound TCP connection denied from 198.51.100.7/40100 to 203.0.113.5/22 flags SYN on interface outside
#@ when direction=Inbound action=denied

%header::*% \% %msgid% : %direction% %protocol% connection %action% from %srcip% / %srcport% to %dstip% / %dstport% flags %flags::*% on interface %iniface%
# Mar 05 2025 10:44:20 fw1 : %ASA-2-106001: Inbound TCP connection denied from 198.51.100.7/40100 to 203.0.113.5/22 flags SYN on interface outside
#@ when direction=Inbound action=denied

%msgtime% %apphost% %appname% : %action% %direction% %protocol% from %srcip% / %srcport% to %dstip% / %dstport% %detail:-%
# Mar  5 10:44:21 fw1 %ASA-2-106006: Deny inbound UDP from 198.51.100.7/5060 to 203.0.113.5/5060 on interface outside
#@ when action=Deny direction=inbound

%header::*% \% %msgid% : %action% %direction% %protocol% from %srcip% / %srcport% to %dstip% / %dstport% %detail:-%
# %ASA-2-106006: Deny inbound UDP from 198.51.100.7/5060 to 203.0.113.5/5060 on interface outside
#@ when action=Deny direction=inbound
