#@ format 2

job %job:integer% gave %result:string/code:integer% to %user:string@database:string% in %took:float+unit:string%
# job 7 gave MISS/200 to dana@shop in 2.5ms
#@ id=names
