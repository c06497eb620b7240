#@ format 1
#@ label terminal=notspace origin=string

# login, from util-linux and shadow. What follows FROM is a terminal as often as a host, so it is
# never taken for an address.

%msgtime% %apphost% %appname% [ %sessionid% ] : FAILED LOGIN %integer% FROM %origin::*% FOR %srcuser::*% , %reason:-%
# Mar  5 10:44:22 gate login[4121]: FAILED LOGIN 1 FROM tty1 FOR dana, Authentication failure
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : FAILED LOGIN SESSION FROM %origin::*% FOR %srcuser::*% , %reason:-%
# Mar  5 10:44:22 gate login[4121]: FAILED LOGIN SESSION FROM tty1 FOR dana, Authentication failure
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : TOO MANY LOGIN TRIES ( %integer% ) FROM %origin::*% FOR %srcuser::*% , %reason:-%
# Mar  5 10:44:22 gate login[4121]: TOO MANY LOGIN TRIES (3) FROM tty1 FOR dana, Authentication failure
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : FAILED LOGIN ( %integer% ) %origin::*% FOR ' %srcuser::*% ' , %reason:-%
# Mar  5 10:44:22 gate login[4121]: FAILED LOGIN (3) on '/dev/tty1' FOR 'dana', Authentication failure
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : TOO MANY LOGIN TRIES ( %integer% ) on %origin::*% FOR ' %srcuser::*% '
# Mar  5 10:44:22 gate login[4121]: TOO MANY LOGIN TRIES (3) on '/dev/tty1' FOR 'dana'
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : ROOT LOGIN ON %origin:-%
# Mar  5 10:44:22 gate login[4121]: ROOT LOGIN ON tty1
# Mar  5 10:44:22 gate login[4121]: ROOT LOGIN  on '/dev/tty1'
#@ event=session_opened user=root
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : LOGIN ON %terminal% BY %srcuser:notspace% FROM %origin:-%
# Mar  5 10:44:22 gate login[4121]: LOGIN ON pts/0 BY dana FROM desk.example.net
#@ event=session_opened
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : LOGIN ON %terminal% BY %srcuser::+%
# Mar  5 10:44:22 gate login[4121]: LOGIN ON tty1 BY dana
#@ event=session_opened
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : DIALUP AT %terminal% BY %srcuser::+%
# Mar  5 10:44:22 gate login[4121]: DIALUP AT ttyS0 BY dana
#@ event=session_opened
#@ when appname=login

# shadow without PAM, and BusyBox.

%msgtime% %apphost% %appname% [ %sessionid% ] : invalid password for ' %srcuser::*% ' %origin:-%
# Mar  5 10:44:22 gate login[4121]: invalid password for 'dana'  on '/dev/tty1'
#@ event=pam_auth_failure method=password
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : LOGIN ' %srcuser::*% ' REFUSED %origin:-%
# Mar  5 10:44:22 gate login[4121]: LOGIN 'dana' REFUSED  on '/dev/tty1'
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : ' %srcuser::+% ' logged in %origin:-%
# Mar  5 10:44:22 gate login[4121]: 'dana' logged in  on '/dev/tty1'
#@ event=session_opened
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : invalid password for ` %srcuser::*% ' %origin:-%
# Mar  5 10:44:22 gate login[4121]: invalid password for `dana'  on '/dev/tty1'
#@ event=pam_auth_failure method=password
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : LOGIN ` %srcuser::*% ' REFUSED %origin:-%
# Mar  5 10:44:22 gate login[4121]: LOGIN `dana' REFUSED  on '/dev/tty1'
#@ event=pam_auth_failure
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : ` %srcuser::+% ' logged in %origin:-%
# Mar  5 10:44:22 gate login[4121]: `dana' logged in  on '/dev/tty1'
#@ event=session_opened
#@ when appname=login

%msgtime% %apphost% %appname% [ %sessionid% ] : ILLEGAL ROOT LOGIN %origin:-%
# Mar  5 10:44:22 gate login[4121]: ILLEGAL ROOT LOGIN  on '/dev/tty1'
#@ event=pam_auth_failure user=root
#@ when appname=login
