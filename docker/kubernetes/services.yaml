# One address. It spreads connections, so all calls of a client go to one replica.
apiVersion: v1
kind: Service
metadata:
  name: punctual
spec:
  selector:
    app.kubernetes.io/name: punctual
  ports:
    - {name: grpc, port: 50051, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
# An address for each replica, for clients that spread their calls with round_robin.
apiVersion: v1
kind: Service
metadata:
  name: punctual-replicas
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: punctual
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
