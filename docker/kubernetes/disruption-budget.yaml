apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: punctual
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: punctual
