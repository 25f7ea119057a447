name: mclab-course
channels:
  - conda-forge
dependencies:
  - python=3.12
  - cloudpickle>=3.0
  - ipykernel>=6.17
  - ipywidgets>=7.7
  - jinja2>=3.0
  - jupyterlab
  - latex2mathml>=3.77
  - markdown-it-py>=3.0
  - matplotlib>=3.9
  - numpy>=2.0
  - pillow>=10.1
  - psutil>=5.9
  - pyyaml>=6.0.1
  - scipy>=1.15
  - tqdm>=4.66.3
  - pip
  - pip:
      # The extra sets Jupyter's versions, so that a mirror that lags behind PyPI still works.
      - -e .[jupyter]
