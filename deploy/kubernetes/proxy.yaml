apiVersion: v1
kind: Service
metadata:
  name: egads
spec:
  selector: {app: egads-proxy}
  ports:
    - {name: grpc, port: 50051}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: egads-proxy
spec:
  # A proxy remembers nothing, so any of them serves any session.
  replicas: 2
  selector:
    matchLabels: {app: egads-proxy}
  template:
    metadata:
      labels: {app: egads-proxy}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: haproxy
          image: haproxy:2.6
          env:
            - name: NAMESPACE
              valueFrom:
                fieldRef: {fieldPath: metadata.namespace}
            # Full names, since HAProxy's resolver has no search list.
            - name: SERVER_0
              value: egads-0.egads-servers.$(NAMESPACE).svc.cluster.local:50051
            - name: SERVER_1
              value: egads-1.egads-servers.$(NAMESPACE).svc.cluster.local:50051
            - name: SERVER_2
              value: egads-2.egads-servers.$(NAMESPACE).svc.cluster.local:50051
          ports:
            - {name: grpc, containerPort: 50051}
          readinessProbe:
            tcpSocket: {port: grpc}
          resources:
            requests: {cpu: 250m, memory: 128Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /usr/local/etc/haproxy, readOnly: true}
      volumes:
        - name: config
          configMap: {name: egads-proxy}
