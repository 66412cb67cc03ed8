"""Each player's races played and won, counted from the races that are stored."""

from alembic import op

revision = "0011"
down_revision = "0010"

# Nothing records that a race was stopped, so one that was stopped in its last round counts too.
_TOTALS = """
    INSERT INTO standings (guild_id, board, user_id, score, score_ms, games)
    WITH presses AS (
        SELECT games.race_id, games.user_id, answers.correct, answers.took, rank() OVER (
            PARTITION BY games.race_id, answers.position, answers.correct ORDER BY answers.took
        ) AS place
        FROM races JOIN games ON games.race_id = races.id JOIN answers ON answers.game_id = games.id
        WHERE races.phase IN ('ending', 'over') AND races.round = races.rounds
            AND races.message_id IS NOT NULL
    ), scores AS (
        SELECT race_id, user_id, sum(CASE WHEN correct THEN took ELSE 0 END) AS took, sum(
            CASE WHEN NOT correct THEN 0 WHEN place = 1 THEN 5 WHEN place = 2 THEN 3 WHEN place = 3 THEN 2
            ELSE 1 END
        ) AS points
        FROM presses GROUP BY race_id, user_id
    ), results AS (
        SELECT user_id, points > 0 AND count(*) OVER (PARTITION BY race_id) > 1
            AND rank() OVER (PARTITION BY race_id ORDER BY points DESC, took) = 1 AS won
        FROM scores
    )
    SELECT 0, 'race', user_id, sum(CASE WHEN won THEN 1 ELSE 0 END), 0, count(*) FROM results GROUP BY user_id
"""


def upgrade() -> None:
    op.execute(_TOTALS)
