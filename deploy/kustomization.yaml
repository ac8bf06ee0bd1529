# Three servers behind HAProxy; see docs/deploy.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes/servers.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: egads-proxy
    files: [haproxy.cfg]
images:
  # Name the image that you have built and pushed. Capitals are invalid, so this pulls nothing.
  - name: egads
    newName: YOUR-IMAGE
