# An API, workers for jobs, and Valkey. Push the image, name it below, make the secret, and apply:
#   kubectl create secret generic leafwatch --from-literal=API_KEYS="$(openssl rand -hex 24)"
#   kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [api.yaml, worker.yaml, valkey.yaml]
images:
  - name: leafwatch
    newName: registry.example.com/leafwatch
    newTag: 2.0.0
