#@ format 2

login ( port = %srcport% , user = %srcuser::+% )
# login (user=Ann Lee, port=22)
#@ id=login count=2
#@ match any-order

客户 %srcuser:notspace% 已离开 ， 来自 %srcipv4%
# 客户林小雨已离开，来自 192.0.2.1
#@ id=left count=1
#@ match characters
