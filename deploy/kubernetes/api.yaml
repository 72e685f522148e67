# The replicas that answer callers. They leave jobs to the workers.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: leafwatch-api
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: leafwatch, role: api }
  template:
    metadata:
      labels: { app: leafwatch, role: api }
    spec:
      # Longer than SHUTDOWN_DELAY_MS and SHUTDOWN_GRACE_MS together, so that the process always stops by itself.
      terminationGracePeriodSeconds: 90
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: leafwatch
          command: [node, dist/src/main.js]
          ports: [{ name: http, containerPort: 3000 }]
          envFrom: [{ secretRef: { name: leafwatch } }]
          env:
            - { name: REDIS_URL, value: 'redis://leafwatch-valkey:6379' }
            - { name: JOB_WORKERS, value: '0' }
            # It serves on while the cluster stops routing to it, and then lets the longest solve finish.
            - { name: SHUTDOWN_DELAY_MS, value: '10000' }
            - { name: SHUTDOWN_GRACE_MS, value: '75000' }
          # The number of threads and every limit follow from these.
          resources:
            requests: { cpu: '2', memory: 2Gi }
            limits: { cpu: '2', memory: 2Gi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          startupProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 1, failureThreshold: 60 }
          readinessProbe: { httpGet: { path: /readyz, port: http }, periodSeconds: 2, timeoutSeconds: 2 }
          livenessProbe: { httpGet: { path: /healthz, port: http }, periodSeconds: 10, timeoutSeconds: 5 }
---
apiVersion: v1
kind: Service
metadata:
  name: leafwatch
spec:
  selector: { app: leafwatch, role: api }
  ports: [{ name: http, port: 80, targetPort: http }]
