-- In the experiment ?1, if earliness costs in a shop with random times or failures: that no plan can wait there.
SELECT 'under noise or failures each operation starts as early as it can, so a plan loses the idle time that it '
       || 'inserted against earliness, however small the noise is'
FROM instances WHERE experiment = ?1 AND problem LIKE '%stoch%' LIMIT 1
