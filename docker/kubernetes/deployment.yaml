apiVersion: apps/v1
kind: Deployment
metadata:
  name: punctual
  labels: &labels
    app.kubernetes.io/name: punctual
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: *labels
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels: *labels
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
    spec:
      automountServiceAccountToken: false
      # Otherwise the services below would put PUNCTUAL_* variables into the environment.
      enableServiceLinks: false
      # More than the drain delay and the grace of 25 s together.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: *labels
      containers:
        - name: punctual
          # Replace this by the image that you built and pushed.
          image: punctual:0.1.0
          env:
            - name: PUNCTUAL_DRAIN_DELAY
              value: 10s
            - name: PUNCTUAL_LOG_FORMAT
              value: json
            # Clients learn of new replicas when they reconnect.
            - name: PUNCTUAL_CONNECTION_AGE
              value: 1m
          ports:
            - name: grpc
              containerPort: 50051
            - name: admin
              containerPort: 9090
          # The workers and the memory limit follow these.
          resources:
            requests: &resources
              cpu: "2"
              memory: 2Gi
            limits: *resources
          # The admin port answers with or without TLS, and with every worker busy.
          readinessProbe:
            httpGet: {path: /readyz, port: admin}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {path: /healthz, port: admin}
            periodSeconds: 10
            timeoutSeconds: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
