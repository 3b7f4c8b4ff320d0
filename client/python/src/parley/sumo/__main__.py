"""`python -m parley.sumo` is `parley-sumo`."""

from parley.sumo._command import main

raise SystemExit(main())
