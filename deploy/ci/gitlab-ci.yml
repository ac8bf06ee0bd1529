# A job for your own repository, with a server beside it. It takes the variables SERVER_IMAGE (where
# you pushed the image), SERVER_GIT_URL (this project's repository) and EGADS_TOKEN (masked,
# 16 characters or more). mesh.py stands for your script.
mesh:
  image: python:3.12
  services:
    - name: $SERVER_IMAGE
      alias: egads
  # The service gets these too.
  variables:
    EGADS_TOKENS: ci:$EGADS_TOKEN
    EGADS_SERVER: egads:50051
    # Not every runner waits for its services.
    EGADS_RETRY_SECONDS: "60"
  script:
    - pip install "git+$SERVER_GIT_URL#subdirectory=clients/python"
    - python mesh.py
