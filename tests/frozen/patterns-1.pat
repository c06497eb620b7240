#@ format 1
#@ label ticket=integer

# A comment that belongs to no pattern.

%msgtime% %apphost% %appname% [ %sessionid% ] : %status% %method% for %srcuser::*% from %srcip% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[7]: Failed password for root from 192.0.2.1 port 4123 ssh2
#@ id=0badc0de count=3 owner="the night shift"
#@ when appname=sshd status=Failed method=password|none => count=2 event=ssh_failed_password
#@ when appname=sshd status=Accepted method=publickey => count=1 new=yes

%msgtime% %severity% [ %thread::+% ] case %ticket% at 5 \% of %notspace% : %integer:+% on %object:-:then% then %command:-%
# 2025-03-05 10:44:22 INFO [queue worker] case 17 at 5% of db:5432/shop: 1 2 3 on the disk then ls -l \u{1b}
#>     at org.example.Main.run(Main.java:7)
#@ id=1234abcd count=1 header=5
