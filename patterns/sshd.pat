#@ format 1
#@ label key=string

# OpenSSH's server. docs/events.md explains the attributes.
# The client chooses the user name, so where the address follows it, the pattern is anchored at the
# end of the line: a name that imitates an address stays inside %srcuser%. The client also chooses
# part of what follows `ssh2:`. A name never holds a colon, so `cut` ends the line at the first one.
# With `account=known` the name is a real account's, so the first address after it is the true one.

# Accepted logins.

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Accepted password for dana from 203.0.113.8 port 50122 ssh2
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Accepted publickey for dana from 203.0.113.8 port 50122 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Accepted password for dana from 203.0.113.8 port 50122
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% %key::+%
# Mar  5 10:44:22 gate sshd[4121]: Accepted password for dana from 203.0.113.8 port 50122 ssh1
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Accepted password for dana from 203.0.113.8 ssh2
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Accepted publickey for dana from 203.0.113.8 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted %method:notspace% for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Accepted password for dana from 203.0.113.8
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_accepted_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_accepted_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_accepted_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_accepted_other

# A right password, after which the server asks for more.

%msgtime% %apphost% %appname% [ %sessionid% ] : Partial %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Partial password for dana from 203.0.113.8 port 50122 ssh2
#@ event=ssh_partial_success
#@ when appname=sshd|sshd-session|sshd-auth method=password|keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth

# Failures for an account that exists.

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Failed password for root from 203.0.113.8 port 50122 ssh2
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed publickey for root from 203.0.113.8 port 50122 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for root from 203.0.113.8 port 50122
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% port %srcport% %key::+%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for root from 203.0.113.8 port 50122 ssh1
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Failed password for root from 203.0.113.8 ssh2
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed publickey for root from 203.0.113.8 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for root from 203.0.113.8
#@ cut=": " account=known
#@ when appname=sshd|sshd-session|sshd-auth method=password => event=ssh_failed_password
#@ when appname=sshd|sshd-session|sshd-auth method=publickey => event=ssh_failed_publickey
#@ when appname=sshd|sshd-session|sshd-auth method=keyboard-interactive|keyboard-interactive/pam|keyboard-interactive/bsdauth => event=ssh_failed_keyboard_interactive
#@ when appname=sshd|sshd-session|sshd-auth method=none => event=ssh_failed_none
#@ when appname=sshd|sshd-session|sshd-auth => event=ssh_failed_other

# Failures for an account that does not. A slot that `when` tests ranks higher, so these test
# %method% as the ones above do.

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 port 50122 ssh2
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed publickey for invalid user oracle from 203.0.113.8 port 50122 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 port 50122
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh1
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 port 50122 ssh1
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh1 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 port 50122 ssh1: ruser eli
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ruser %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 port 50122 ruser eli
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% ssh2
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8 ssh2
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace% ssh2 : %key:-%
# Mar  5 10:44:22 gate sshd[4121]: Failed publickey for invalid user oracle from 203.0.113.8 ssh2: ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Failed %method:notspace% for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Failed password for invalid user oracle from 203.0.113.8
#@ event=ssh_invalid_user cut=": "
#@ when appname=sshd|sshd-session|sshd-auth method=password status=invalid|illegal
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

# Remarks on a connection, which may have `Failed` lines as well.

%msgtime% %apphost% %appname% [ %sessionid% ] : Invalid user %srcuser::*% from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Invalid user oracle from 203.0.113.8 port 50122
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Invalid user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Invalid user oracle from 203.0.113.8
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Illegal user %srcuser::*% from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Illegal user oracle from 203.0.113.8 port 50122
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Illegal user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : input_userauth_request : %status% user %srcuser::*% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: input_userauth_request: invalid user oracle [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : input_userauth_request : %status% user %srcuser::*%
# Mar  5 10:44:22 gate sshd[4121]: input_userauth_request: invalid user oracle
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 ssh2 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 ssh2 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 ssh2
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 ssh2
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for root from 203.0.113.8 ssh2 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 ssh2 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 ssh2 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 ssh2 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 ssh2
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% ssh2
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 ssh2
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for root from 203.0.113.8 port 50122 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 port 50122 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %srcuser::*% from %srchost:notspace% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for root from 203.0.113.8 ssh2 [preauth]
#@ event=ssh_max_auth_tries counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : maximum authentication attempts exceeded for %status% user %srcuser::*% from %srchost:notspace% ssh2 [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: maximum authentication attempts exceeded for invalid user oracle from 203.0.113.8 ssh2 [preauth]
#@ event=ssh_invalid_user counts=connection
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

# A wrong answer to one of PAM's prompts. Unless the log is verbose, a connection's first three
# leave no other line.

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Authentication failure for root from 203.0.113.8
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Permission denied for illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Have exhausted maximum number of retries for service for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Have exhausted maximum number of retries for service for root from 203.0.113.8
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Have exhausted maximum number of retries for service for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Have exhausted maximum number of retries for service for illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Conversation is waiting for event for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Conversation is waiting for event for root from 203.0.113.8
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Conversation is waiting for event for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Conversation is waiting for event for illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Cannot make/remove an entry for the specified session for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Cannot make/remove an entry for the specified session for root from 203.0.113.8
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : Cannot make/remove an entry for the specified session for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Cannot make/remove an entry for the specified session for illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %srcuser::*% from %srchost:notspace% via %dsthost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Authentication failure for root from 203.0.113.8 via 192.0.2.1
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace% via %dsthost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Permission denied for illegal user oracle from 203.0.113.8 via 192.0.2.1
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %srcuser::*% from %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Authentication failure for root from 203.0.113.8 [preauth]
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: error: PAM: Permission denied for illegal user oracle from 203.0.113.8 [preauth]
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: PAM: Authentication failure for root from 203.0.113.8
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: PAM: Permission denied for illegal user oracle from 203.0.113.8
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %srcuser::*% from %srchost:notspace% via %dsthost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: PAM: Authentication failure for root from 203.0.113.8 via 192.0.2.1
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace% via %dsthost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: PAM: Permission denied for illegal user oracle from 203.0.113.8 via 192.0.2.1
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %srcuser::*% from %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: PAM: Authentication failure for root from 203.0.113.8 [preauth]
#@ event=ssh_failed_keyboard_interactive method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : PAM : %reason::+% for %status% user %srcuser::*% from %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: PAM: Permission denied for illegal user oracle from 203.0.113.8 [preauth]
#@ event=ssh_invalid_user method=keyboard_interactive counts=prompt
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

# Refusals. These name accounts that exist, so the client cannot choose the words.

%msgtime% %apphost% %appname% [ %sessionid% ] : User %srcuser::+% from %srchost:notspace% not allowed because %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: User dana from 203.0.113.8 not allowed because not listed in AllowUsers
# Mar  5 10:44:22 gate sshd[4121]: User dana from 203.0.113.8 not allowed because listed in DenyUsers
# Mar  5 10:44:22 gate sshd[4121]: User dana from 203.0.113.8 not allowed because a group is listed in DenyGroups
# Mar  5 10:44:22 gate sshd[4121]: User dana from 203.0.113.8 not allowed because none of user's groups are listed in AllowGroups
# Mar  5 10:44:22 gate sshd[4121]: User dana from 203.0.113.8 not allowed because not in any group
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : User %srcuser:notspace% not allowed because %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: User dana not allowed because account is locked
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Access denied for user %srcuser::+% by PAM account configuration [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: fatal: Access denied for user dana by PAM account configuration [preauth]
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Access denied for user %srcuser::+% by PAM account configuration
# Mar  5 10:44:22 gate sshd[4121]: fatal: Access denied for user dana by PAM account configuration
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Access denied for user %srcuser::+% by PAM account configuration [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Access denied for user dana by PAM account configuration [preauth]
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Access denied for user %srcuser::+% by PAM account configuration
# Mar  5 10:44:22 gate sshd[4121]: Access denied for user dana by PAM account configuration
#@ event=ssh_user_not_allowed counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ROOT LOGIN REFUSED FROM %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: ROOT LOGIN REFUSED FROM 203.0.113.8 port 50122 [preauth]
#@ event=ssh_root_login_refused user=root counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ROOT LOGIN REFUSED FROM %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: ROOT LOGIN REFUSED FROM 203.0.113.8 port 50122
#@ event=ssh_root_login_refused user=root counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ROOT LOGIN REFUSED FROM %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: ROOT LOGIN REFUSED FROM 203.0.113.8 [preauth]
#@ event=ssh_root_login_refused user=root counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ROOT LOGIN REFUSED FROM %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: ROOT LOGIN REFUSED FROM 203.0.113.8
#@ event=ssh_root_login_refused user=root counts=connection
#@ when appname=sshd|sshd-session|sshd-auth

# The end of a connection. With --preauth, one that ends while a real account is being tried is a
# failure; an invalid user has a line of its own.

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from authenticating user %srcuser::*% %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from authenticating user root 203.0.113.8 port 50122 [preauth]
#@ event=ssh_disconnected preauth=ssh_preauth_failure counts=connection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from authenticating user %srcuser::*% %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from authenticating user root 203.0.113.8 port 50122
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %status% user %srcuser::*% %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from invalid user oracle 203.0.113.8 port 50122 [preauth]
#@ event=ssh_disconnected ends=early
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from user %srcuser::*% %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from user dana 203.0.113.8 port 50122 [preauth]
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from 203.0.113.8 port 50122 [preauth]
#@ event=ssh_disconnected ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %srchost:notspace% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from 203.0.113.8 [preauth]
#@ event=ssh_disconnected ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %status% user %srcuser::*% %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from invalid user oracle 203.0.113.8 port 50122
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from user %srcuser::*% %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from user dana 203.0.113.8 port 50122
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %srchost:notspace% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from 203.0.113.8 port 50122
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnected from %srchost:notspace%
# Mar  5 10:44:22 gate sshd[4121]: Disconnected from 203.0.113.8
#@ event=ssh_disconnected
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by authenticating user %srcuser::*% %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by authenticating user root 203.0.113.8 port 50122 [preauth]
#@ bucket=sshd_connection_closed_preauth preauth=ssh_preauth_failure counts=connection ends=early
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %status% user %srcuser::*% %srchost:notspace% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by invalid user oracle 203.0.113.8 port 50122 [preauth]
#@ bucket=sshd_connection_closed_preauth ends=early
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %srcip% port %srcport% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Connection reset by 203.0.113.8 port 50122 [preauth]
#@ bucket=sshd_connection_closed_preauth ends=early
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %srcip% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by 203.0.113.8 [preauth]
#@ bucket=sshd_connection_closed_preauth ends=early
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %srcip% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by 203.0.113.8 port 50122
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by UNKNOWN port 65535 [preauth]
#@ bucket=sshd_connection_closed_preauth
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection %action% by %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Connection closed by remote host
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth action=closed|reset

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnecting authenticating user %srcuser::*% %srchost:notspace% port %srcport% : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Disconnecting authenticating user root 203.0.113.8 port 50122: Too many authentication failures [preauth]
#@ bucket=sshd_timeout_or_disconnection preauth=ssh_preauth_failure counts=connection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnecting %status% user %srcuser::*% %srchost:notspace% port %srcport% : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Disconnecting invalid user oracle 203.0.113.8 port 50122: Too many authentication failures [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth status=invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnecting %srcip% port %srcport% : %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Disconnecting 203.0.113.8 port 50122: Packet corrupt [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Disconnecting %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Disconnecting: Too many authentication failures [preauth]
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Received disconnect from %srcip% port %srcport% : %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Received disconnect from 203.0.113.8 port 50122:11: Bye Bye [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Received disconnect from %srcip% : %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: Received disconnect from 203.0.113.8: 11: Bye Bye [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Received disconnect from %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Received disconnect from 203.0.113.8 port 50122:11: disconnected by user
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : Received disconnect from %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: Received disconnect from 203.0.113.8 port 50122:14: No supported authentication methods available [preauth]
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Timeout before authentication for connection from %srcip% to %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Timeout before authentication for connection from 203.0.113.8 to 192.0.2.1, pid = 4130
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Timeout before authentication for %srcip% %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Timeout before authentication for 203.0.113.8 port 50122
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Timeout before authentication for %srcip% %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Timeout before authentication for 203.0.113.8 port 50122
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Timeout %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Timeout, client not responding.
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Timeout before authentication %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Timeout before authentication for UNKNOWN
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Read error from remote host %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Read error from remote host 203.0.113.8 port 50122: Connection timed out
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Write failed : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Write failed: Broken pipe [preauth]
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Read from socket failed : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Read from socket failed: Connection reset by peer [preauth]
#@ bucket=sshd_timeout_or_disconnection
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : packet_write_wait : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: packet_write_wait: Connection from 203.0.113.8 port 50122: Broken pipe
#@ bucket=sshd_timeout_or_disconnection catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ssh_dispatch_run_fatal : Connection from %srcip% port %srcport% : %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: ssh_dispatch_run_fatal: Connection from 203.0.113.8 port 50122: Broken pipe [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : ssh_dispatch_run_fatal : Connection from %status% user %srcuser::*% %srchost:notspace% port %srcport% : %reason::+% [ preauth ]
# Mar  5 10:44:22 gate sshd[4121]: ssh_dispatch_run_fatal: Connection from authenticating user root 203.0.113.8 port 50122: Broken pipe [preauth]
#@ bucket=sshd_timeout_or_disconnection ends=early
#@ when appname=sshd|sshd-session|sshd-auth status=authenticating|invalid|illegal

%msgtime% %apphost% %appname% [ %sessionid% ] : ssh_dispatch_run_fatal : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: ssh_dispatch_run_fatal: Connection from user dana 203.0.113.8 port 50122: Broken pipe
#@ bucket=sshd_timeout_or_disconnection catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

# Clients that never get as far as a user name.

%msgtime% %apphost% %appname% [ %sessionid% ] : Unable to negotiate with %srcip% port %srcport% : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Unable to negotiate with 203.0.113.8 port 50122: no matching MAC found. Their offer: hmac-md5 [preauth]
#@ bucket=sshd_negotiation_failure ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Unable to negotiate with %srcip% port %srcport% : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Unable to negotiate with 203.0.113.8 port 50122: no matching MAC found. Their offer: hmac-md5 [preauth]
#@ bucket=sshd_negotiation_failure ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Unable to negotiate %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Unable to negotiate a key exchange method [preauth]
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : Unable to negotiate %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: Unable to negotiate a key exchange method [preauth]
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : fatal : no matching %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: fatal: no matching cipher found: client des server aes128-ctr [preauth]
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Did not receive identification string from %srcip% %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Did not receive identification string from 203.0.113.8 port 50122
#@ bucket=sshd_negotiation_failure ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Did not receive identification string %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Did not receive identification string from UNKNOWN
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Bad protocol version identification %reason::+% from %srcip% port %srcport%
# Mar  5 10:44:22 gate sshd[4121]: Bad protocol version identification 'HELP' from 203.0.113.8 port 50122
#@ bucket=sshd_negotiation_failure ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Bad protocol version identification %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Bad protocol version identification 'HELP' from UNKNOWN
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Protocol major versions differ %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Protocol major versions differ for 203.0.113.8 port 50122: SSH-2.0-OpenSSH_9.2 vs. SSH-1.5-probe
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : Protocol major versions differ %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: Protocol major versions differ: 2 vs. 1
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : banner exchange : Connection from %srcip% port %srcport% : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: banner exchange: Connection from 203.0.113.8 port 50122: invalid format
#@ bucket=sshd_negotiation_failure ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : banner exchange : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: banner exchange: Connection from UNKNOWN port 65535: Broken pipe
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : kex_exchange_identification : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: kex_exchange_identification: read: Connection reset by peer
#@ bucket=sshd_negotiation_failure catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : kex_exchange_identification : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: kex_exchange_identification: Connection closed by remote host
#@ bucket=sshd_negotiation_failure catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : kex protocol error : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: kex protocol error: type 30 seq 1 [preauth]
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Bad packet length %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Bad packet length 1349676916. [preauth]
#@ bucket=sshd_negotiation_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : userauth_pubkey : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: userauth_pubkey: signature algorithm ssh-rsa not in PubkeyAcceptedAlgorithms [preauth]
#@ bucket=sshd_negotiation_failure catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

# What a server without PAM adds to a password for an invalid user.

%msgtime% %apphost% %appname% [ %sessionid% ] : error : Could not get shadow information for %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: Could not get shadow information for NOUSER
#@ bucket=sshd_no_shadow_entry
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Could not get shadow information for %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Could not get shadow information for NOUSER
#@ bucket=sshd_no_shadow_entry
#@ when appname=sshd|sshd-session|sshd-auth

# Names and addresses that disagree.

%msgtime% %apphost% %appname% [ %sessionid% ] : reverse mapping checking getaddrinfo for %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: reverse mapping checking getaddrinfo for dsl.example.net [203.0.113.8] failed.
#@ bucket=sshd_reverse_mapping_failure
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Address %srchost:notspace% maps to %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Address 203.0.113.8 maps to dsl.example.net, but this does not map back to the address.
#@ bucket=sshd_reverse_mapping_failure
#@ when appname=sshd|sshd-session|sshd-auth

# Limits on connections.

%msgtime% %apphost% %appname% [ %sessionid% ] : drop connection # %integer% from [ %srcip% ] : %srcport% on %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: drop connection #10 from [203.0.113.8]:50122 on [192.0.2.1]:22 past MaxStartups
#@ bucket=sshd_throttling ends=early
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : drop connection %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: drop connection #10
#@ bucket=sshd_throttling
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : error : beginning MaxStartups throttling %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: error: beginning MaxStartups throttling
#@ bucket=sshd_throttling
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : exited MaxStartups throttling %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: exited MaxStartups throttling after 00:00:09, 3 connections dropped
#@ bucket=sshd_throttling
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : srclimit_penalise : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: srclimit_penalise: ipv4: new 203.0.113.8/32 deferred penalty of 5 seconds for penalty: failed authentication
#@ bucket=sshd_throttling catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : refused connect from %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: refused connect from 203.0.113.8 (203.0.113.8)
#@ bucket=sshd_throttling
#@ when appname=sshd|sshd-session|sshd-auth

# The steps of a session, and of the server's own life.

%msgtime% %apphost% %appname% [ %sessionid% ] : Connection from %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Connection from 203.0.113.8 port 50122 on 192.0.2.1 port 22
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Postponed %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Postponed publickey for dana from 203.0.113.8 port 50122 ssh2 [preauth]
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Partial %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Partial publickey for dana from 203.0.113.8 port 50122 ssh2
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted key %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Accepted key ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE found at /home/dana/.ssh/authorized_keys:1
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Accepted certificate ID %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Accepted certificate ID "dana" (serial 7) signed by ED25519 SHA256:mVq0Zk1c8rT5xw3uYb7LhN2eJd9sPaG4fCiO6KtRzXE
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : User child is on pid %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: User child is on pid 4130
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Starting session : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Starting session: command for dana from 203.0.113.8 port 50122 id 0
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Close session : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Close session: user dana from 203.0.113.8 port 50122 id 0
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Transferred : %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Transferred: sent 2840, received 2012 bytes
#@ bucket=sshd_session_progress catchall=yes
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Closing connection to %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Closing connection to 203.0.113.8 port 50122
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : subsystem request for %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: subsystem request for sftp by user dana
#@ bucket=sshd_session_progress
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Server listening on %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Server listening on 0.0.0.0 port 22.
#@ bucket=sshd_server_status
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Received signal %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Received signal 15; terminating.
#@ bucket=sshd_server_status
#@ when appname=sshd|sshd-session|sshd-auth

%msgtime% %apphost% %appname% [ %sessionid% ] : Received SIGHUP %reason:-%
# Mar  5 10:44:22 gate sshd[4121]: Received SIGHUP; restarting.
#@ bucket=sshd_server_status
#@ when appname=sshd|sshd-session|sshd-auth
