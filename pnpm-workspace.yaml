packages:
  - apps/*
  - packages/*/*

# A part is tested on top of its neighbours, so development dependencies form cycles.
# Run-time dependencies do not: tools/workspace/check.mjs sees to that.
ignoreWorkspaceCycles: true
