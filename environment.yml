# conda env create -f environment.yml && conda activate floodcourse && floodcourse start
name: floodcourse
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - matplotlib>=3.9
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - psutil>=5.9.4
  - python-calamine>=0.2.3
  - scienceplots>=2.1.1
  - scipy>=1.15
  - statsmodels>=0.14.4
  - tqdm>=4.66
  - pip
  - pip:
      # conda-forge's builds of these two lag behind.
      - dataretrieval>=1.4,<2
      - nbgrader>=0.9.6,<0.10
      - --editable .
