# The processes that run jobs. Scale them on leafwatch_jobs_waiting. One that stops hands its jobs on.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: leafwatch-worker
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: leafwatch, role: worker }
  template:
    metadata:
      labels: { app: leafwatch, role: worker }
    spec:
      # Longer than SHUTDOWN_DELAY_MS and SHUTDOWN_GRACE_MS together, so that the process always stops by itself.
      terminationGracePeriodSeconds: 15
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: leafwatch
          command: [node, dist/src/worker.js]
          ports: [{ name: http, containerPort: 3000 }]
          envFrom: [{ secretRef: { name: leafwatch } }]
          env:
            - { name: REDIS_URL, value: 'redis://leafwatch-valkey:6379' }
            - { name: SHUTDOWN_GRACE_MS, value: '10000' }
          # As much memory as the API, which accepts any job that would fit into its own.
          resources:
            requests: { cpu: '1', memory: 2Gi }
            limits: { cpu: '1', memory: 2Gi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          startupProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 1, failureThreshold: 60 }
          readinessProbe: { httpGet: { path: /readyz, port: http }, periodSeconds: 2, timeoutSeconds: 2 }
          livenessProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 10, timeoutSeconds: 5 }
