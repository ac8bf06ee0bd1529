# A workflow for your own repository, with a server beside the job. It takes the variables
# SERVER_IMAGE (where you pushed the image) and SERVER_GIT_URL (this project's repository), and the
# secret EGADS_TOKEN (16 characters or more). mesh.py stands for your script.
name: mesh
on: push
permissions:
  contents: read
jobs:
  mesh:
    runs-on: ubuntu-latest
    services:
      # The steps start once the image's health check has passed.
      egads:
        image: ${{ vars.SERVER_IMAGE }}
        env:
          EGADS_TOKENS: ci:${{ secrets.EGADS_TOKEN }}
        ports: ["50051:50051"]
    env:
      EGADS_SERVER: 127.0.0.1:50051
      EGADS_TOKEN: ${{ secrets.EGADS_TOKEN }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "git+${{ vars.SERVER_GIT_URL }}#subdirectory=clients/python"
      - run: python mesh.py
