#@ format 2

%msgtime% %severity% job %integer% checked , state = %status%
# 2025-03-05 10:00:00 INFO job 104 checked, state=running
#> java.io.IOException: closed
#> 	at shop.Jobs.check(Jobs.java:7)
#@ id=5be01c9a count=1532 header=2
#@ seen severity=INFO|WARN integer=0|2xx status=pending|running|"on hold" exception=java.io.IOException continuation=none
