#@ format 1
#@ label ident=string
#@ label request=string
#@ label forwardedfor=string
#@ label detail=string

# Access logs of nginx and Apache. A client is `srcip`, or `srchost` if the server looked up its
# name. `bytessent` is `-` where nothing was sent.

# The combined format, which is nginx's default.

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# 198.51.100.7 - dana [05/Mar/2025:10:44:22 +0000] "GET /cart?item=3 HTTP/1.1" 200 5120 "https://shop.example.org/" "Mozilla/5.0 (X11; Linux x86_64)"
#@ catchall=yes

# With X-Forwarded-For, as in the `main` format of nginx's own packages.

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " " %forwardedfor::*% "
# 192.0.2.10 - - [05/Mar/2025:10:44:23 +0000] "POST /login HTTP/2.0" 302 0 "-" "curl/8.5.0" "198.51.100.7, 192.0.2.4"
#@ catchall=yes

# The common format.

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace%
# 2001:db8::7 - - [05/Mar/2025:10:44:24 +0100] "HEAD / HTTP/1.0" 304 -
#@ catchall=yes

# Either format with more fields after it, such as timings.

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " %detail::+%
# 198.51.100.7 - - [05/Mar/2025:10:44:25 +0000] "GET /health HTTP/1.1" 200 2 "-" "Example Probe" rt=0.004
#@ catchall=yes

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% %detail::+%
# 198.51.100.7 - - [05/Mar/2025:10:44:26 +0000] "GET /health HTTP/1.1" 200 2 4120
#@ catchall=yes

# Apache's vhost_combined.

%dsthost% : %dstport% %srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# shop.example.org:443 198.51.100.7 - - [05/Mar/2025:10:44:27 +0000] "GET /logo.png HTTP/1.1" 200 913 "-" "curl/8.5.0"
#@ catchall=yes

# Clients by name.

%srchost% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# crawler.example.net - - [05/Mar/2025:10:44:28 +0000] "GET /robots.txt HTTP/1.1" 404 153 "-" "ExampleBot/2.1"
#@ catchall=yes

%srchost% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace%
# crawler.example.net - - [05/Mar/2025:10:44:29 +0000] "GET /robots.txt HTTP/1.0" 404 153
#@ catchall=yes

# Requests that are not HTTP: empty ones, time-outs, and TLS sent to a plain port.

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %request::*% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " %detail:-%
# 203.0.113.9 - - [05/Mar/2025:10:44:30 +0000] "\x16\x03\x01" 400 157 "-" "-"
#@ catchall=yes

%srcip% %ident:notspace% %srcuser:notspace% [ %msgtime% ] " %request::*% " %status:integer% %bytessent:notspace%
# 203.0.113.9 - - [05/Mar/2025:10:44:31 +0000] "-" 408 -
#@ catchall=yes

# The same for a user name with spaces. `ident` must be `-`, so that the further columns of some
# other format are not taken for a name.

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# 198.51.100.7 - dana lee [05/Mar/2025:10:44:22 +0000] "GET /cart?item=3 HTTP/1.1" 200 5120 "https://shop.example.org/" "Mozilla/5.0 (X11; Linux x86_64)"
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " " %forwardedfor::*% "
# 192.0.2.10 - dana lee [05/Mar/2025:10:44:23 +0000] "POST /login HTTP/2.0" 302 0 "-" "curl/8.5.0" "198.51.100.7, 192.0.2.4"
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace%
# 2001:db8::7 - dana lee [05/Mar/2025:10:44:24 +0100] "HEAD / HTTP/1.0" 304 -
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " %detail::+%
# 198.51.100.7 - dana lee [05/Mar/2025:10:44:25 +0000] "GET /health HTTP/1.1" 200 2 "-" "Example Probe" rt=0.004
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% %detail::+%
# 198.51.100.7 - dana lee [05/Mar/2025:10:44:26 +0000] "GET /health HTTP/1.1" 200 2 4120
#@ when ident=-

%dsthost% : %dstport% %srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# shop.example.org:443 198.51.100.7 - dana lee [05/Mar/2025:10:44:27 +0000] "GET /logo.png HTTP/1.1" 200 913 "-" "curl/8.5.0"
#@ when ident=-

%srchost% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% "
# crawler.example.net - dana lee [05/Mar/2025:10:44:28 +0000] "GET /robots.txt HTTP/1.1" 404 153 "-" "ExampleBot/2.1"
#@ when ident=-

%srchost% %ident::+% %srcuser::+% [ %msgtime% ] " %method% %object:notspace% %protocol% " %status:integer% %bytessent:notspace%
# crawler.example.net - dana lee [05/Mar/2025:10:44:29 +0000] "GET /robots.txt HTTP/1.0" 404 153
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %request::*% " %status:integer% %bytessent:notspace% " %referrer::*% " " %useragent::*% " %detail:-%
# 203.0.113.9 - dana lee [05/Mar/2025:10:44:30 +0000] "\x16\x03\x01" 400 157 "-" "-"
#@ when ident=-

%srcip% %ident::+% %srcuser::+% [ %msgtime% ] " %request::*% " %status:integer% %bytessent:notspace%
# 203.0.113.9 - dana lee [05/Mar/2025:10:44:31 +0000] "-" 408 -
#@ when ident=-
