apiVersion: v1
kind: Service
metadata:
  name: egads-servers
spec:
  clusterIP: None
  # A draining server is not ready, but the proxy must still find it.
  publishNotReadyAddresses: true
  selector: {app: egads-server}
  ports:
    - {name: grpc, port: 50051}
    - {name: metrics, port: 9090}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  # A server's name is its pod's, egads-0 and so on, and haproxy.cfg knows it by that.
  name: egads
spec:
  serviceName: egads-servers
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: egads-server}
  template:
    metadata:
      labels: {app: egads-server}
    spec:
      # The drain, and five seconds for the last calls.
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      # The variables of these Services would have the prefix of the server's own.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: egads
          image: egads
          env:
            - {name: EGADS_TOKENS_FILE, value: /etc/egads/tokens}
            - {name: EGADS_STATE_DIR, value: /var/lib/egads/sessions}
            - {name: EGADS_DRAIN_SECONDS, value: "20"}
            - {name: EGADS_LOG_FORMAT, value: json}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9090}
          # The ports open only once the stored sessions are back.
          startupProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /healthz, port: metrics}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: metrics}
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/egads}
            - {name: tokens, mountPath: /etc/egads, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: tokens
          secret: {secretName: egads-tokens}
        - name: scratch
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: egads-servers
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: egads-server}
