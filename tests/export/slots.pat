# Every slot type and extent, and literals full of each target's syntax.

%msgtime% %apphost% %appname% [ %sessionid% ] : numbers %integer% , %float% and %hex% .
# Mar  5 10:44:22 gate demo[7]: numbers 12, 3.5 and 0x1f.

%msgtime% %apphost% %appname% [ %sessionid% ] : peers %ipv4% : %srcport% [ %ipv6% ] %ip% %mac% %host%
# Mar  5 10:44:22 gate demo[7]: peers 192.0.2.1:80 [2001:db8::1] 192.0.2.2 00:00:5e:00:53:01 a.example.org

%msgtime% %apphost% %appname% [ %sessionid% ] : names %url% %email% %uuid% %path% %notspace% at %time% ;
# Mar  5 10:44:22 gate demo[7]: names https://example.org/a?b=c dana@example.org 123e4567-e89b-12d3-a456-426614174000 /var/log/a.log k=v:1 at 2025-03-05 10:44:22;

%msgtime% %apphost% %appname% : %status% login for %srcuser::*% from %srcip%
# Mar  5 10:44:22 gate demo: Failed login for dana lee from 192.0.2.1
#@ when appname=demo|other status=Failed|Refused
#@ when appname=demo status=Accepted

%msgtime% %apphost% %appname% : Accepted login for root from %srcip%

%msgtime% %apphost% %appname% [ %sessionid% ] : spans %reason::+% : %object:-:until% ( %integer:+% ) key = %command:-%
# Mar  5 10:44:22 gate demo[7]: spans disk full: a b until (1 2 3) key=ls -l

%msgtime% %apphost% %appname% [ %sessionid% ] : syntax 100 \% \% { INT : x } @ a@b < & > " ' \\ ( ? # ) [ ^ $x | * + ] ] > naïve %string%
# Mar  5 10:44:22 gate demo[7]: syntax 100% %{INT:x} @ a@b <&> "' \ (?#) [^ $x |*+]]> naïve word

%msgtime% %apphost% %appname% : restart .
# Mar  5 10:44:22 gate syslogd 1.4.1: restart.
