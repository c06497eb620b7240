#@ format 1
#@ label module=string service=notspace detail=string repeats=integer

# PAM modules, under any program. Old systems name the module in the program, as in
# `sshd(pam_unix)`, and start with the message.

# Failures. A client may choose the text on either side of `rhost=`, so a line that has two names
# no address.

%msgtime% %apphost% %appname% [ %sessionid% ] : %module% ( %service% ) : authentication failure ; %detail::*% rhost = %srchost:notspace% user = %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8  user=root
#@ event=pam_auth_failure
#@ when module=pam_unix|pam_sss

%msgtime% %apphost% %appname% [ %sessionid% ] : %module% ( %service% ) : authentication failure ; %detail::*% rhost = %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8
#@ event=pam_auth_failure
#@ when module=pam_unix|pam_sss

%msgtime% %apphost% %appname% [ %sessionid% ] : %module% ( %service% ) : authentication failure ; %detail::*% rhost = user = %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=  user=dana
#@ event=pam_auth_failure
#@ when module=pam_unix|pam_sss

%msgtime% %apphost% %appname% [ %sessionid% ] : %module% ( %service% ) : authentication failure ; %detail::*% rhost =
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=
#@ event=pam_auth_failure
#@ when module=pam_unix|pam_sss

%msgtime% %apphost% %appname% [ %sessionid% ] : %module% ( %service% ) : authentication failure ; %detail::*% rhost = %notspace% user = %detail::*% rhost = %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser=x rhost=192.0.2.9 user=y rhost=203.0.113.8
#@ bucket=pam_ambiguous_source
#@ when module=pam_unix|pam_sss

%msgtime% %apphost% %appname% [ %sessionid% ] : authentication failure ; %detail::*% rhost = %srchost:notspace% user = %srcuser::*%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8  user=root
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : authentication failure ; %detail::*% rhost = %srchost:notspace%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : authentication failure ; %detail::*% rhost = user = %srcuser::*%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=  user=dana
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : authentication failure ; %detail::*% rhost =
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : authentication failure ; %detail::*% rhost = %notspace% user = %detail::*% rhost = %reason:-%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: authentication failure; logname= uid=0 euid=0 tty=ssh ruser=x rhost=192.0.2.9 user=y rhost=203.0.113.8
#@ bucket=pam_ambiguous_source

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM %repeats% more authentication %status% ; %detail::*% rhost = %srchost:notspace% user = %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: PAM 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8  user=root
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM %repeats% more authentication %status% ; %detail::*% rhost = %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: PAM 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM %repeats% more authentication %status% ; %detail::*% rhost = user = %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: PAM 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=  user=dana
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM %repeats% more authentication %status% ; %detail::*% rhost =
# Mar  5 10:44:22 gate sshd[4121]: PAM 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM %repeats% more authentication %status% ; %detail::*% rhost = %notspace% user = %detail::*% rhost = %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: PAM 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser=x rhost=192.0.2.9 user=y rhost=203.0.113.8
#@ bucket=pam_ambiguous_source
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : %repeats% more authentication %status% ; %detail::*% rhost = %srchost:notspace% user = %srcuser::*%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8  user=root
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : %repeats% more authentication %status% ; %detail::*% rhost = %srchost:notspace%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : %repeats% more authentication %status% ; %detail::*% rhost = user = %srcuser::*%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=  user=dana
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : %repeats% more authentication %status% ; %detail::*% rhost =
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser= rhost=
#@ event=pam_auth_failure
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : %repeats% more authentication %status% ; %detail::*% rhost = %notspace% user = %detail::*% rhost = %reason:-%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: 2 more authentication failures; logname= uid=0 euid=0 tty=ssh ruser=x rhost=192.0.2.9 user=y rhost=203.0.113.8
#@ bucket=pam_ambiguous_source
#@ when status=failure|failures

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_sss ( %service% ) : received for user %srcuser::*% : %integer% ( %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_sss(sshd:auth): received for user dana: 7 (Authentication failure)
#@ when integer=7 => bucket=pam_sss_failure_result
#@ when integer=10 => bucket=pam_sss_unknown_user
#@ when integer=9 => bucket=pam_sss_authinfo_unavail
#@ when => bucket=pam_sss_other_result

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_sss ( %service% ) : authentication success ; %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_sss(sshd:auth): authentication success; logname= uid=0 euid=0 tty=ssh ruser= rhost=203.0.113.8 user=dana
#@ bucket=pam_sss_auth_success

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_sss ( %service% ) : Access denied for user %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_sss(sshd:account): Access denied for user dana: 6 (Permission denied)
#@ bucket=pam_sss_access_denied

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : Authentication failure for user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): Authentication failure for user dana from 203.0.113.8
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : Consecutive login failures for user %srcuser::*% account temporarily locked from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): Consecutive login failures for user dana account temporarily locked from 203.0.113.8
#@ bucket=pam_faillock_account_locked

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : Authentication failure for user %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): Authentication failure for user dana
#@ event=pam_auth_failure

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : Consecutive login failures for user %srcuser::*% account temporarily locked
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): Consecutive login failures for user dana account temporarily locked
#@ bucket=pam_faillock_account_locked

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : Account temporarily locked %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): Account temporarily locked for user dana
#@ bucket=pam_faillock_account_locked

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : User %srcuser::+% is temporarily locked out %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): User dana is temporarily locked out due to 3 consecutive failed login attempts
#@ bucket=pam_faillock_account_locked

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_faillock ( %service% ) : User unknown %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_faillock(sshd:auth): User unknown
#@ bucket=pam_faillock_unknown_user

# Sessions. The user is the one whose session it is.

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : session opened for user %srcuser::+% ( uid = %srcuid% ) by %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:session): session opened for user dana(uid=1000) by (uid=0)
#@ event=session_opened

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : session opened for user %srcuser::+% by %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:session): session opened for user dana by (uid=0)
#@ event=session_opened

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : session closed for user %srcuser:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:session): session closed for user dana
#@ bucket=pam_unix_session_closed

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : check pass ; user %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: pam_unix(sshd:auth): check pass; user unknown
#@ bucket=pam_unix_unknown_user

%msgtime% %apphost% %appname% [ %sessionid% ] : session opened for user %srcuser::+% by %reason:-%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: session opened for user dana by (uid=0)
#@ event=session_opened

%msgtime% %apphost% %appname% [ %sessionid% ] : session closed for user %srcuser:-%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: session closed for user dana
#@ bucket=pam_unix_session_closed

%msgtime% %apphost% %appname% [ %sessionid% ] : check pass ; user %reason:-%
# Mar  5 10:44:22 gate sshd(pam_unix)[4121]: check pass; user unknown
#@ bucket=pam_unix_unknown_user

# Remarks that come with a failure which has a line of its own.

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM service ( %service% ) ignoring max retries ; %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: PAM service(sshd) ignoring max retries; 6 > 3
#@ bucket=pam_max_retries

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : conversation failed
# Mar  5 10:44:22 gate sudo[4121]: pam_unix(sudo:auth): conversation failed
#@ bucket=pam_unix_no_password

%msgtime% %apphost% %appname% [ %sessionid% ] : pam_unix ( %service% ) : auth could not identify password for %reason:-%
# Mar  5 10:44:22 gate sudo[4121]: pam_unix(sudo:auth): auth could not identify password for [dana]
#@ bucket=pam_unix_no_password
