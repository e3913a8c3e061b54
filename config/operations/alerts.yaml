# Prometheus alert rules. Give each gate, or all the nodes of one cluster, a job whose name begins with "limit-gate".
groups:
  - name: limit-gate
    rules:
      - alert: GateDown
        expr: up{job=~"limit-gate.*"} == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      # Only a cluster's leader decides, so this looks at the whole job.
      - alert: GateNotDeciding
        expr: max by (job) (gate_deciding) == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.job }} takes no orders. /health gives the cause."

      - alert: GateAtRisk
        expr: gate_warning{kind=~"states_differ|disk_low|clients_unreadable|clock_behind|node_silent"} == 1
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} reports {{ $labels.kind }}. /health has the details."

      - alert: GateNeedsAttention
        expr: gate_warning{kind=~"archive_failing|seal_damaged|clock_jumped|certificate_expiring|no_cluster_secret"} == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} reports {{ $labels.kind }}. /health has the details."
