apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: punctual
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: punctual}
  minReplicas: 3
  maxReplicas: 20
  metrics:
    # A worker is all computing, so this is the share of workers that are busy.
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 65}
