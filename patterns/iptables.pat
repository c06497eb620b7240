#@ format 1
#@ label prefix=string
#@ label link=string
#@ label length=integer
#@ label ipheader=string
#@ label detail=string
#@ label icmptype=integer
#@ label icmpcode=integer
#@ label uptime=float
#@ label physiniface=string
#@ label physoutiface=string

# Packets logged by iptables, ip6tables, nftables and UFW, with or without the kernel's uptime.
#
# UFW's verdict is `action`; any other log prefix is `prefix`. `link` holds the MAC addresses,
# `ipheader` the rest of the IP header, and `detail` the rest of the packet.
# ICMP comes before ports, since an ICMP error quotes the ports of another packet.
# Patterns without `%msgtime%` take lines that have no syslog header, such as those of dmesg.

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=eth0 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=eth0 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=eth0 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=eth0 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=eth0 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=eth0 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=eth0 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=eth0 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=eth0 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth0 OUT= MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=eth0 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

# The same for packets that cross a bridge, whose ports are `physiniface` and `physoutiface`.

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ UFW %action::+% ] IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [UFW LIMIT BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : [ %uptime% ] %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: [18123.456789] dropped: IN= OUT=br0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%msgtime% %apphost% %appname% : %prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# Mar  5 10:44:22 gate kernel: fw-input IN= OUT=br0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% TYPE = %icmptype% CODE = %icmpcode% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=2001:db8::7 DST=2001:db8::5 LEN=104 TC=0 HOPLIMIT=57 FLOWLBL=0 PROTO=ICMPv6 TYPE=128 CODE=0 ID=9 SEQ=1
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% SPT = %srcport% DPT = %dstport% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=198.51.100.7 DST=203.0.113.5 LEN=60 TOS=0x00 PREC=0x00 TTL=52 ID=4711 DF PROTO=TCP SPT=50412 DPT=22 WINDOW=64240 RES=0x00 SYN URGP=0
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT= PHYSIN=eth0 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSOUT = %physoutiface% MAC = %link::*% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN=eth2 OUT=br0 PHYSOUT=eth1 MAC=00:00:5e:00:53:01:00:00:5e:00:53:02:08:00 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface::*% PHYSIN = %physiniface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes

%prefix::*% IN = %iniface::*% OUT = %outiface% PHYSOUT = %physoutiface% SRC = %srcip% DST = %dstip% LEN = %length% %ipheader::*% PROTO = %protocol% %detail:-%
# [ 8123.456789] [UFW BLOCK] IN= OUT=br0 PHYSOUT=eth1 SRC=192.0.2.1 DST=224.0.0.1 LEN=32 TOS=0x00 PREC=0xC0 TTL=1 ID=0 DF PROTO=2
#@ catchall=yes
