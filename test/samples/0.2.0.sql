-- A SQLite database as 0.2.0 wrote it, with its jobs' times moved back. Never regenerate this.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "fastr_jobs" ("id" varchar(36) not null, "version" int4 not null, "name" varchar(255) not null, "argument" text not null, "state" varchar(16) not null, "attempts" int4 not null default 0, "takeovers" int4 not null default 0, "run_at" bigint, "failed_at" bigint, "merge_key" varchar(64), "token" varchar(36), "error" text, "request_id" varchar(64), "traceparent" varchar(64), primary key ("id"));
INSERT INTO fastr_jobs VALUES('01a2aeb8-2ad3-7000-84e9-1e7f5d5fd300',1,'invoice','{"id":7}','waiting',0,0,1700000000000,NULL,'e9158ea09458387b8ebc643b058c113d3bb0b156c324fe1115a73a793239ff43',NULL,NULL,'b7d40460224610f2',NULL);
INSERT INTO fastr_jobs VALUES('01a2aeb8-2ad8-7000-8738-1b98e13ada0b',1,'fastr/mail','"1181dbd2-7f60-4f98-90cd-b6ff603100ce"','waiting',0,0,1700000000000,NULL,NULL,NULL,NULL,'b7d40460224610f2',NULL);
CREATE TABLE IF NOT EXISTS "fastr_schedules" ("name" varchar(255) not null, "handled_at" bigint not null, "job_id" varchar(36), primary key ("name"));
INSERT INTO fastr_schedules VALUES('yearly',1700000000000,NULL);
CREATE TABLE fastr_plugin_migrations (name varchar(255) not null primary key, version varchar(30) not null, plugin text not null,
    state varchar(20) not null, changed_at varchar(30) not null, format integer not null);
INSERT INTO fastr_plugin_migrations VALUES('20261225000000_create_fastr_jobs','20261225000000','jobs','applied','2026-12-25T19:40:29.339Z',1);
INSERT INTO fastr_plugin_migrations VALUES('20261225000001_create_fastr_mails','20261225000001','mail','applied','2026-12-25T19:40:29.362Z',1);
INSERT INTO fastr_plugin_migrations VALUES('20261225000100_create_fastr_rate_limits','20261225000100','rateLimitStore','applied','2026-12-25T19:40:29.372Z',1);
INSERT INTO fastr_plugin_migrations VALUES('20261225000200_add_traceparent_to_fastr_jobs','20261225000200','jobs','applied','2026-12-25T19:40:29.385Z',1);
CREATE TABLE IF NOT EXISTS "fastr_mails" ("mail_id" varchar(36) not null, "part" int4 not null, "job_id" varchar(36) not null, "sealed" text not null, "settled" json_text, primary key ("mail_id", "part"));
INSERT INTO fastr_mails VALUES('1181dbd2-7f60-4f98-90cd-b6ff603100ce',0,'01a2aeb8-2ad8-7000-8738-1b98e13ada0b','v1.JO6OIE5klnAYSJALSPBI9URozE3pHspa35bDT11J1niURY_SUNZLByW_2DhHGRU5pzv1CTXeXr8s8MK7_mjcwUkqHnPCHNBiMwOF0JKXnuFvbX91dgUNzpxeiri5OOkytTmbamBvZRMl9clqGsuf6oTPvhHehMzLvonrKQSy5333xdr1dEOWn3tKzjNrC-f6Gq5b3uOtVsL6YS9WuwixbvaVtmLdFpkEojGWBKTTE7oN7oBRbzY81sDlSwI-chtNPA2f77-WKC_60ztHiFKxNi2sC8qC3fkxJ2fXJmwDp5y3oDc1ITVBFmQGTtI9HSm9p7tWq0C0hr7aL9tKRWO5k4L121iNCOhcHui862rIXL33-kblVjrYzS09DjbT1IFn4evoqoTXgjC1531qRdk0h_YXb8MnLdvZMHNPo-c7wCK7NNYy6g9VtU1J3PV7x3MONiy0CMvcmBbw_31cu8sU1Rbr-oGkRfxKUZ2hkddTNFw-LwpwEHWdvEWwjoRyokqhhfjuuQ3z5wGr3npmfs8WbtxDf-d1-_KmHLWX0oih9Yx1cB6-O97QPNkSvx3yU6ys9Jc5CgKsxoIsaRc786YFWDViRGdaBA',NULL);
CREATE TABLE IF NOT EXISTS "fastr_rate_limits" ("id" varchar(64) not null, "hits" bigint not null, "ends_at" bigint not null, primary key ("id"));
CREATE TABLE IF NOT EXISTS "users" ("id" integer primary key autoincrement, "email" varchar(255) not null, "password_hash" varchar(255) not null, "stamp" varchar(255) not null, "confirmed_at" datetime, "created_at" datetime not null, "updated_at" datetime not null);
INSERT INTO users VALUES(1,'ann@example.com','$scrypt$v=1$ln=13,r=8,p=10$/NeqQcuGKOajgcMoOElDTQ$5o8Ct64YvEYNvvup0jCEen8kSkhmQAO8OapzZphUYoM','f940fbe2-ac19-4bd5-b591-bcc9dacc6ded','2026-12-25 19:40:34.883','2026-12-25 19:40:34.894','2026-12-25 19:40:34.894');
CREATE TABLE IF NOT EXISTS "logins" ("id" integer primary key autoincrement, "user_id" bigint not null references "users" ("id") on delete cascade, "token_digest" varchar(255) not null, "ip" varchar(255) not null, "user_agent" varchar(255) not null, "expires_at" datetime not null, "created_at" datetime not null, "updated_at" datetime not null);
INSERT INTO logins VALUES(1,1,'1:4e46fd42a1991045dcf60fe9fb0fcdfa12a303934a39be2ea5f50fb382fb1386','','','2126-12-31 19:40:34.937','2126-12-01 19:40:34.937','2126-12-01 19:40:34.937');
CREATE TABLE fastr_migrations (version varchar(30) not null primary key, name varchar(255) not null,
    state varchar(20) not null, changed_at varchar(30) not null, format integer not null);
INSERT INTO fastr_migrations VALUES('20261225194005','20261225194005_create_users_and_logins','applied','2026-12-25T19:40:29.401Z',1);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('users',1);
INSERT INTO sqlite_sequence VALUES('logins',1);
CREATE INDEX "fastr_jobs_failed_at_index" on "fastr_jobs" ("failed_at");
CREATE UNIQUE INDEX "fastr_jobs_merge_key_index" on "fastr_jobs" ("merge_key");
CREATE INDEX "fastr_jobs_name_run_at_id_index" on "fastr_jobs" ("name", "run_at", "id");
CREATE UNIQUE INDEX "users_email_index" on "users" ("email");
CREATE INDEX "logins_user_id_index" on "logins" ("user_id");
CREATE UNIQUE INDEX "logins_token_digest_index" on "logins" ("token_digest");
COMMIT;
