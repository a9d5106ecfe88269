module example.com/httpkit

go 1.26.0
