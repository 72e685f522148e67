# The job store. A job is on disk before its 202, and is never evicted. The memory leaves room above JOB_LIMIT_BYTES.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: leafwatch-valkey
spec:
  serviceName: leafwatch-valkey
  selector:
    matchLabels: { app: leafwatch, role: valkey }
  template:
    metadata:
      labels: { app: leafwatch, role: valkey }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: valkey
          image: valkey/valkey:9-alpine
          args:
            [--appendonly, 'yes', --appendfsync, always, --maxmemory, 1536mb, --maxmemory-policy, noeviction]
          ports: [{ name: valkey, containerPort: 6379 }]
          volumeMounts: [{ name: data, mountPath: /data }]
          resources:
            requests: { cpu: 250m, memory: 3Gi }
            limits: { cpu: '1', memory: 3Gi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          readinessProbe: { exec: { command: [sh, -c, valkey-cli ping | grep -q PONG] }, periodSeconds: 5 }
          livenessProbe: { tcpSocket: { port: valkey }, periodSeconds: 10 }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 8Gi } }
---
apiVersion: v1
kind: Service
metadata:
  name: leafwatch-valkey
spec:
  selector: { app: leafwatch, role: valkey }
  ports: [{ name: valkey, port: 6379, targetPort: valkey }]
---
# Valkey has no password here, so only Leafwatch's own pods may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: leafwatch-valkey
spec:
  podSelector:
    matchLabels: { app: leafwatch, role: valkey }
  ingress: [{ from: [{ podSelector: { matchLabels: { app: leafwatch } } }] }]
