---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: parley-server
spec:
  # The autoscaler sets the replicas.
  selector:
    matchLabels: {app: parley-server}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  # The proxy learns of a new pod through DNS, which may cache for 30 s.
  minReadySeconds: 35
  template:
    metadata:
      labels: {app: parley-server}
    spec:
      # Longer than PARLEY_GRACE.
      terminationGracePeriodSeconds: 20
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: parley-server}
      containers:
        - name: server
          image: parley
          env:
            - {name: PARLEY_TOKEN_FILE, value: /etc/parley/tokens}
            - {name: PARLEY_GRACE, value: "15"}
            - {name: PARLEY_WARM_UP, value: "10"}
            # With no CPU limit, the JVM would count all the node's processors.
            - {name: PARLEY_THREADS, value: "2"}
            - {name: PARLEY_METRICS_HOST, value: 0.0.0.0}
            - {name: PARLEY_METRICS_PORT, value: "9090"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9090}
          # No CPU limit: throttling would hold up plans.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          # These probes cannot do TLS, which ends at the proxy.
          startupProbe:
            grpc: {port: 50051}
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          # A draining server says NOT_SERVING, so this waits longer than a drain.
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tokens, mountPath: /etc/parley, readOnly: true}
            # Netty unpacks its native library here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tokens
          secret: {secretName: parley-tokens}
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: parley-servers
spec:
  clusterIP: None
  # DNS names every pod, and the proxy's own checks, which are quicker, choose among them.
  publishNotReadyAddresses: true
  selector: {app: parley-server}
  ports:
    - {name: grpc, port: 50051}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: parley-server
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: parley-server}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: parley-server
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: parley-server}
  minReplicas: 2
  # Half of the 64 places in haproxy.cfg; the rest are for pods that come and go.
  maxReplicas: 32
  metrics:
    # Low, because open streams stay where they are, and one server may inherit another's.
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 40}
  behavior:
    # Sit out the burst of a warm-up.
    scaleUp:
      stabilizationWindowSeconds: 60
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
