from mclab.cli import main

raise SystemExit(main())
