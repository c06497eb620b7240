#@ format 1
#@ label detail=string

# sudo. The user and the verdict come first, before any text that the user chooses, so a command
# cannot pass for a refusal or for another user's.

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
# Mar  5 10:44:22 gate sudo[4121]: dana : PWD=/ ; USER=root ; ENV=A=1 ; COMMAND=/usr/bin/id
#@ event=sudo_command
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_command
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %integer% incorrect password %object% ; %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : 3 incorrect password attempts ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_auth_failure method=password
#@ when appname=sudo|sudo-rs object=attempt|attempts

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : %integer% incorrect password %object% ; %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : 3 incorrect password attempts ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_auth_failure method=password
#@ when appname=sudo|sudo-rs object=attempt|attempts

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : a password is required ; %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : a password is required ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_auth_failure
#@ when appname=sudo|sudo-rs

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : a password is required ; %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : a password is required ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_auth_failure
#@ when appname=sudo|sudo-rs

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : ( command continued ) %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : (command continued) --verbose
#@ bucket=sudo_command_continued
#@ when appname=sudo|sudo-rs

# Whatever else stands before the details is a reason to refuse, but for one mere warning.

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %reason::+% ; %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : user NOT in sudoers ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
# Mar  5 10:44:22 gate sudo[4121]: dana : command not allowed ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_policy_denied
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : unable to resolve host %reason:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : unable to resolve host gate ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ bucket=sudo_warning
#@ when appname=sudo|sudo-rs

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : %reason::+% ; %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : user NOT in sudoers ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : command not allowed ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ event=sudo_policy_denied
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : unable to resolve host %reason:-%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : unable to resolve host gate ; TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u
#@ bucket=sudo_warning
#@ when appname=sudo|sudo-rs

# With `log_exit_status`, a command has a second line when it ends.

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command::*% ; EXIT = %integer%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u ; EXIT=0
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command::*% ; SIGNAL = %string%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u ; SIGNAL=TERM
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command::*% ; EXIT = %integer%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u ; EXIT=0
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:-::% : %object% = %detail::*% USER = %dstuser:notspace% ; %detail::*% COMMAND = %command::*% ; SIGNAL = %string%
# Mar  5 10:44:22 gate sudo[4121]: dana reyes : TTY=pts/0 ; PWD=/home/dana ; USER=root ; COMMAND=/usr/bin/id -u ; SIGNAL=TERM
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

# With `sudo -g` alone, some versions name no user.

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; GROUP=staff ; COMMAND=/usr/bin/id
#@ event=sudo_command
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %reason::+% ; %object% = %detail::*% COMMAND = %command:-%
# Mar  5 10:44:22 gate sudo[4121]: dana : command not allowed ; TTY=pts/0 ; PWD=/home/dana ; GROUP=staff ; COMMAND=/usr/bin/id
#@ event=sudo_policy_denied
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% COMMAND = %command::*% ; EXIT = %integer%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; GROUP=staff ; COMMAND=/usr/bin/id ; EXIT=0
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT

%msgtime% %apphost% %appname% [ %sessionid% ] : %srcuser:notspace% : %object% = %detail::*% COMMAND = %command::*% ; SIGNAL = %string%
# Mar  5 10:44:22 gate sudo[4121]: dana : TTY=pts/0 ; PWD=/home/dana ; GROUP=staff ; COMMAND=/usr/bin/id ; SIGNAL=TERM
#@ bucket=sudo_exit_record
#@ when appname=sudo|sudo-rs object=TTY|PWD|HOST|CHROOT
