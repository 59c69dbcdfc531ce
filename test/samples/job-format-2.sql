INSERT INTO fastr_jobs (id, version, name, argument, state, run_at, merge_key) VALUES ('01a2aeb8-2ad3-7000-84e9-1e7f5d5fd301', 2, 'plain', '2:{"locale":"de","team":3}
{"id":7}', 'waiting', 1700000000000, '922b6a1405ca3fc0e744d21b563f1c2cb671f4e53e64e00496508637696a1e4a')
