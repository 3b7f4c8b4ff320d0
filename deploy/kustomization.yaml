# kubectl apply -k deploy; see docs/deployment.md.
---
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes/server.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: parley-proxy
    files:
      - haproxy.cfg
images:
  - name: parley
    newName: parley  # Put your registry's name for it here.
    newTag: 0.1.0
