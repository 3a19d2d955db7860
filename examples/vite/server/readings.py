#-== Stores what the sensor in each barrel reports.

#-== @imports
import sqlite3


#-== @method
def record_reading(db: sqlite3.Connection, barrel: str, litres: float) -> None:
    #-== Adds one row to the history.
    # @params
    # db: an open connection
    # barrel: the label of a /Gauge
    # litres: the level that the sensor measured

    db.execute("INSERT INTO readings (barrel, litres) VALUES (?, ?)", (barrel, litres))
