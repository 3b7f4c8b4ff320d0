---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: parley-proxy
spec:
  replicas: 2
  selector:
    matchLabels: {app: parley-proxy}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: parley-proxy}
    spec:
      terminationGracePeriodSeconds: 20
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        fsGroup: 99
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: parley-proxy}
      containers:
        - name: haproxy
          # From 3.0 on, the replicas agree on each session's server.
          image: haproxy:3.2
          # Without -n, it would size itself by the container's limit on open files.
          args: [-n, "10000", -f, /etc/haproxy/haproxy.cfg]
          env:
            - name: NAMESPACE
              valueFrom:
                fieldRef: {fieldPath: metadata.namespace}
            # In full, since HAProxy uses no search domains.
            - name: PARLEY_PROXY_DISCOVER
              value: parley-servers.$(NAMESPACE).svc.cluster.local:50051
            - {name: PARLEY_PROXY_LISTEN, value: "0.0.0.0:50050"}
            - {name: PARLEY_PROXY_STATUS, value: "0.0.0.0:8404"}
            - {name: PARLEY_PROXY_CERT, value: /etc/parley/tls.crt}
          ports:
            - {name: grpc, containerPort: 50050}
            - {name: status, containerPort: 8404}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
          readinessProbe:
            httpGet: {path: /healthz, port: status}
            initialDelaySeconds: 3
            periodSeconds: 2
          livenessProbe:
            httpGet: {path: /healthz, port: status}
            periodSeconds: 10
            timeoutSeconds: 5
          # Go on listening until the service has stopped sending connections here.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: config, mountPath: /etc/haproxy, readOnly: true}
            - {name: tls, mountPath: /etc/parley, readOnly: true}
      volumes:
        - name: config
          configMap: {name: parley-proxy}
        - name: tls
          secret:
            secretName: parley-tls
            items:
              - {key: tls.crt, path: tls.crt}
              # HAProxy looks for the key under this name.
              - {key: tls.key, path: tls.crt.key}
---
apiVersion: v1
kind: Service
metadata:
  name: parley
spec:
  # LoadBalancer, for vehicles outside the cluster.
  type: ClusterIP
  selector: {app: parley-proxy}
  ports:
    - {name: grpc, port: 443, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: parley-proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: parley-proxy}
