title: Squeezing the tube
author: The pcmulti developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", build, benchmarks, tests, tools, "*.egg-info", README.md, chapters/slides]
bibtex_bibfiles: [chapters/references.bib]

execute:
  execute_notebooks: cache # tools/runs/execution.py fills it first
  stderr_output: error

latex:
  latex_engine: xelatex
  latex_documents:
    targetname: pcmulti.tex

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  local_extensions:
    website.book_pages: tools
  config:
    # Replaces Jupyter Book's list, to drop sphinx_thebe: its script fails on every page.
    extensions:
      - jupyter_book
      - myst_nb
      - sphinx-mathjax-offline
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - sphinx.ext.viewcode
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_exercise
      - sphinx_external_toc
      - sphinx_proof
      - sphinx_togglebutton
      - sphinxcontrib.bibtex
      - website.book_pages
      - website.downloads
      - website.editions
      - website.folds
      - website.ledger
      - website.live_cells
      - website.print_layout
      - website.slides
      - website.stills
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_reference_style: author_year
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    toc_object_entries: false
