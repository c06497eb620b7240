#@ format 1
#@ label terminal=notspace

# su, from util-linux, shadow and the BSDs. The user is the one who ran it.

%msgtime% %apphost% %appname% [ %sessionid% ] : Successful su for %dstuser:notspace% by %srcuser::+%
# Mar  5 10:44:22 gate su[4121]: Successful su for root by dana
#@ event=su_success
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : ( to %dstuser:notspace% ) %srcuser::*% on %terminal%
# Mar  5 10:44:22 gate su[4121]: (to root) dana on pts/0
#@ event=su_success
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : FAILED su for %dstuser:notspace% by %srcuser::+%
# Mar  5 10:44:22 gate su[4121]: FAILED su for root by dana
#@ event=su_auth_failure
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : FAILED SU ( to %dstuser:notspace% ) %srcuser::*% on %terminal%
# Mar  5 10:44:22 gate su[4121]: FAILED SU (to root) dana on pts/0
#@ event=su_auth_failure
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : BAD SU %srcuser:notspace% to %dstuser:notspace% on %terminal%
# Mar  5 10:44:22 gate su[4121]: BAD SU dana to root on /dev/pts/0
#@ event=su_auth_failure
#@ when appname=su

# Second lines about the same attempt.

%msgtime% %apphost% %appname% [ %sessionid% ] : + %terminal% %srcuser:notspace% : %dstuser:notspace%
# Mar  5 10:44:22 gate su[4121]: + /dev/pts/0 dana:root
#@ bucket=su_terminal_record catchall=yes
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : - %terminal% %srcuser:notspace% : %dstuser:notspace%
# Mar  5 10:44:22 gate su[4121]: - /dev/pts/0 dana:root
#@ bucket=su_terminal_record catchall=yes
#@ when appname=su

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_authenticate : %reason:-%
# Mar  5 10:44:22 gate su[4121]: pam_authenticate: Authentication failure
#@ bucket=su_pam_result catchall=yes
#@ when appname=su
