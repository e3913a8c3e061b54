format: 1
extends: flexible-mixed
rules:
  - { id: single-issuer, max: 8.5%, warn_at: 8.2%, action: hold }
